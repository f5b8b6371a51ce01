using System.Collections.Concurrent;
using XPath.Core.Types;

namespace XPath.Core.Functions.Library;

/// <summary>The built-in named record types (F&amp;O 4.0 appendix C).</summary>
internal static class StandardRecords
{
    private static readonly ConcurrentDictionary<string, RecordType> Known = [];

    /// <summary>A record type that exists, by its local name.</summary>
    public static RecordType Get(string localName) => Find(localName)!;

    public static RecordType? Find(string localName) => FieldsOf(localName) is { } fields
        ? Known.GetOrAdd(localName, name => new RecordType(
            QName.Of("fn", Namespaces.Functions, name),
            () => ((RecordType)Signature.ParseType($"record({fields})").Item).Fields))
        : null;

    private static string? FieldsOf(string localName) => localName switch
    {
        "array-sort-key-record" => """
            key as (fn($member as item()*) as xs:anyAtomicType*)?, collation as xs:string?, order as
            enum('ascending', 'descending')?
            """,
        "attribute-conversion-plan-record" => """
            type as enum('integer', 'decimal', 'double', 'boolean', 'string', 'skip')
            """,
        "captured-group-record" => "value as xs:string, position as xs:integer, nr as xs:integer, name as xs:string?",
        "compiled-regex-record" => """
            pattern as xs:string, flags as xs:string, matches as fn($s as xs:string) as xs:boolean, tokenize as
            fn($s as xs:string) as xs:string*, replace as fn($s as xs:string, $r as (xs:string | fn($m as
            xs:untypedAtomic, $g as map((xs:integer | xs:string), xs:untypedAtomic)) as item()?)?) as xs:string,
            analyze-string as fn($s as xs:string) as element(fn:analyze-string-result), matching-segments as fn($s
            as xs:string) as fn:matching-segment-record*
            """,
        "dateTime-record" => """
            year as xs:integer?, month as xs:integer?, day as xs:integer?, hours as xs:integer?, minutes as
            xs:integer?, seconds as xs:decimal?, timezone as xs:dayTimeDuration?
            """,
        "division-record" => "quotient as xs:decimal, remainder as xs:decimal",
        "element-conversion-plan-record" => """
            layout as enum('empty', 'empty-plus', 'simple', 'simple-plus', 'list', 'list-plus', 'record',
            'sequence', 'mixed', 'xml', 'error', 'deep-skip'), child as xs:string?, type as enum('integer',
            'decimal', 'double', 'boolean', 'string')?
            """,
        "load-xquery-module-record" => """
            variables as map(xs:QName, item()*), functions as map(xs:QName, map(xs:integer, fn(*)))
            """,
        "location-record" => """
            system-id as xs:anyURI?, public-id as xs:string?, line-number as xs:positiveInteger?, column-number as
            xs:positiveInteger?
            """,
        "matching-segment-record" => """
            substring as xs:string, position as xs:integer, groups as map((xs:integer | xs:string),
            fn:captured-group-record)
            """,
        "parsed-csv-structure-record" => """
            columns as xs:string*, column-index as map(xs:string,xs:integer)?, rows as array(xs:string)*, get as
            fn($r as xs:positiveInteger, $c as (xs:positiveInteger | xs:string)) as xs:string
            """,
        "random-number-generator-record" => """
            number as xs:double, next as fn() as random-number-generator-record, permute as fn($s as item()*) as
            item()*
            """,
        "schema-type-record" => """
            name as xs:QName?, is-simple as xs:boolean, base-type as fn() as schema-type-record?, primitive-type as
            (fn() as schema-type-record)?, variety as enum('atomic', 'list', 'union', 'empty', 'simple',
            'element-only', 'mixed')?, members as (fn() as schema-type-record*)?, simple-content-type as (fn() as
            schema-type-record)?, matches as (fn($v as xs:anyAtomicType) as xs:boolean)?, constructor as (fn($v as
            xs:anyAtomicType?) as xs:anyAtomicType*)?
            """,
        "sort-key-record" => """
            key as (fn($item as item()) as xs:anyAtomicType*)?, collation as xs:string?, order as enum('ascending',
            'descending')?
            """,
        "uri-structure-record" => """
            uri as xs:string?, scheme as xs:string?, absolute as xs:boolean?, hierarchical as xs:boolean?, authority
            as xs:string?, userinfo as xs:string?, host as xs:string?, port as xs:integer?, path as xs:string?,
            query as xs:string?, fragment as xs:string?, path-segments as xs:string*, query-parameters as
            map(xs:string, xs:string*)?, filepath as xs:string?
            """,
        "validation-result-record" => "is-valid as xs:boolean, typed-node as node()?, error-details as map(*)*",
        _ => null,
    };
}
