<sales>
  <sale product="pipe" units="12"/>
  <sale product="valve" units="3"/>
  <sale product="pipe" units="5"/>
</sales>
