<figures>
  <figure number="1.1" caption="A bend">
    <title>Pipes <em>and</em> valves</title>
  </figure>
  <figure number="1.2" caption="A joint">
    <title>Pipes <em>and</em> valves</title>
  </figure>
  <figure number="2.1" caption="A ring">
    <title>Seals</title>
  </figure>
</figures>
