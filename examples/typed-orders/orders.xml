<orders xmlns="urn:example:orders" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <order id="A7">
    <placed>2026-02-26</placed>
    <shipped>2026-03-02</shipped>
    <goods price="0.10" quantity="3"/>
    <service price="0.20"/>
  </order>
  <order id="B2">
    <placed>2026-03-01</placed>
    <shipped xsi:nil="true"/>
    <goods price="19.99" quantity="2"/>
  </order>
</orders>
