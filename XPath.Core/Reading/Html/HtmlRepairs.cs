using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens.Struct;
using AngleSharp.Text;

namespace XPath.Core.Reading.Html;

/// <summary>
/// Keeps what AngleSharp would change or lose. It puts in lower case whatever looks like an end tag in the text of
/// <c>textarea</c>, <c>style</c> and the like. And it takes a <c>template</c> that has a <c>shadowrootmode</c> out of
/// the tree, as only a browser should. Each such piece of the source is parsed again in a form that is safe from that.
/// </summary>
internal sealed class HtmlRepairs(string source)
{
    private const string ShadowAttribute = "shadowrootmode";

    private readonly List<(IElement Element, Range StartTag)> _elements = [];

    /// <summary>Hides from the parser the attribute that would make it take a template away.</summary>
    public static bool ShowsAttribute(ref StructHtmlToken tag, ReadOnlyMemory<char> name) =>
        !(name.Span is ShadowAttribute && tag.Name == "template");

    /// <summary>Takes note of an element that the parser has just made from a start tag.</summary>
    public void Notice(IElement element, TextRange tag)
    {
        if (element is IHtmlElement && element.LocalName
            is "template" or "textarea" or "title" or "style" or "xmp" or "iframe" or "noembed" or "noframes")
        {
            _elements.Add((element, tag.Start.Index..tag.End.Index));
        }
    }

    /// <summary>Repairs the elements, once the parser has ended.</summary>
    public void Apply()
    {
        foreach ((IElement element, Range startTag) in _elements)
        {
            RunGuard.Check();
            if (element is IHtmlTemplateElement)
                RestoreAttribute(element, source.AsSpan(startTag));
            else if (element.TextContent.Contains("</", StringComparison.Ordinal))
                RestoreText(element, source.AsSpan(startTag.End));
        }
    }

    private static IElement Parse(string name, ReadOnlySpan<char> rest) =>
        new HtmlParser().ParseDocument($"<body><{name}{rest}").Body!.FirstElementChild!;

    private static void RestoreAttribute(IElement template, ReadOnlySpan<char> tag)
    {
        if (tag.Contains(ShadowAttribute, StringComparison.OrdinalIgnoreCase)
            && Parse("div", tag["<template".Length..]).GetAttribute(ShadowAttribute) is { } mode)
        {
            template.SetAttribute(ShadowAttribute, mode);
        }
    }

    /// <summary>Only a textarea drops a first line feed, and only it and a title have references.</summary>
    private static void RestoreText(IElement element, ReadOnlySpan<char> rest)
    {
        string name = element.LocalName, text = rest[..IndexOfEndTag(rest, name)].ToString();
        if (name is not ("textarea" or "title"))
            text = text.Replace("&", "&amp;", StringComparison.Ordinal);
        text = text.Replace("<", "&lt;", StringComparison.Ordinal);
        element.TextContent = Parse(name == "textarea" ? name : "title", $">{text}").TextContent;
    }

    /// <summary>HTML §13.2.5.11. The length of the text if it has none.</summary>
    private static int IndexOfEndTag(ReadOnlySpan<char> text, string name)
    {
        for (int at = 0; text[at..].IndexOf("</") is >= 0 and int next; at += next + 2)
        {
            ReadOnlySpan<char> tag = text[(at + next + 2)..];
            if (tag.Length > name.Length && System.Text.Ascii.EqualsIgnoreCase(tag[..name.Length], name)
                && tag[name.Length] is '>' or '/' or ' ' or '\t' or '\n' or '\r' or '\f')
            {
                return at + next;
            }
        }
        return text.Length;
    }
}
