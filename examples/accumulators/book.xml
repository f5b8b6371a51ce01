<book>
  <chapter>
    <title>Pipes <em>and</em> valves</title>
    <figure>A bend</figure>
    <figure>A joint</figure>
  </chapter>
  <chapter>
    <title>Seals</title>
    <figure>A ring</figure>
  </chapter>
</book>
