using System.Text;

namespace Benchmarks.Inputs;

/// <summary>Generates DocBook articles whose sections have the usual kinds of content.</summary>
internal static class Article
{
    private const string Start5 = """
        <article xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" version="5.0">
          <title>Fasteners</title>
        """;

    /// <summary>In DocBook 4.</summary>
    public static IEnumerable<string> Xml(int sections) => Enumerable.Range(1, sections).Select(Section)
        .Prepend("""<article lang="en"><articleinfo><title>Fasteners</title></articleinfo>""")
        .Append("</article>");

    /// <summary>The same sections in DocBook 5.</summary>
    public static IEnumerable<string> Version5(int sections) => Enumerable.Range(1, sections)
        .Select(number => new StringBuilder(Section(number))
            .Replace(" id=", " xml:id=").Replace("ulink url", "link xlink:href").Replace("ulink", "link").ToString())
        .Prepend(Start5)
        .Append("</article>");

    /// <summary>One table of five columns, in DocBook 5.</summary>
    public static IEnumerable<string> Table(int rows) => Enumerable.Range(1, rows)
        .Select(row => $"""
            <row><entry>M{row}</entry><entry>{row % 30}</entry><entry><emphasis>Steel</emphasis></entry>
              <entry>{row % 7}.5</entry><entry>In stock</entry></row>
            """)
        .Prepend($"""{Start5}<table><title>Sizes</title><tgroup cols="5"><tbody>""")
        .Append("</tbody></tgroup></table></article>");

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
