<order total="99.00">
  <line item="stapler" quantity="2" price="12.50"/>
  <line item="pencil" quantity="250" price="0.30"/>
</order>
