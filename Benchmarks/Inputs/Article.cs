namespace Benchmarks.Inputs;

/// <summary>Generates a DocBook 4 article whose sections have the usual kinds of content.</summary>
internal static class Article
{
    public static IEnumerable<string> Xml(int sections) => Enumerable.Range(1, sections).Select(Section)
        .Prepend("""<article lang="en"><articleinfo><title>Fasteners</title></articleinfo>""")
        .Append("</article>");

    private static string Section(int number) => $"""
        <section id="s{number}">
          <title>Part {number}</title>
          <para>Tighten the <emphasis>nut</emphasis> with <command>torque</command>, as <xref linkend="s1"/> says.
            <footnote><para>Not too hard.</para></footnote></para>
          <itemizedlist>
            <listitem><para>A <quote>washer</quote></para></listitem>
            <listitem><para>A <ulink url="https://example.org/bolts">bolt</ulink></para></listitem>
          </itemizedlist>
          <programlisting>torque --size M{number} &lt; plan.txt</programlisting>
          <table>
            <title>Sizes</title>
            <tgroup cols="2">
              <thead><row><entry>Thread</entry><entry>Spanner</entry></row></thead>
              <tbody><row><entry>M6</entry><entry>10</entry></row><row><entry>M8</entry><entry>13</entry></row></tbody>
            </tgroup>
          </table>
          <note><para>Wear gloves.</para></note>
        </section>
        """;
}
