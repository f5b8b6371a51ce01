using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Functions.Regexes;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Functions;

/// <summary>The functions that read the current group (XSLT 4.0 §14.2) and the captured groups (§17.2).</summary>
internal static class GroupFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:current-group() as item()*",
            call => Group.In(call.Context)?.Items
                ?? throw ErrorCode.XTDE1061.Error("There is no current group here"),
            Dependencies.HostState);
        library.Add(
            "fn:current-grouping-key() as xs:anyAtomicType*",
            call => Group.In(call.Context)?.Key
                ?? throw ErrorCode.XTDE1071.Error("There is no current grouping key here"),
            Dependencies.HostState);
        library.Add(
            "fn:regex-group($group as (xs:integer | xs:string)) as xs:string", RegexGroup, Dependencies.HostState);
        library.Add(
            "fn:regex-groups() as map((xs:integer | xs:string), fn:captured-group-record)",
            call => call.Context.Xslt.RegexMatch?.Groups() ?? MapItem.Empty,
            Dependencies.HostState);
    }

    private static Sequence RegexGroup(Call call)
    {
        Item group = call.Item(0);
        if (call.Context.Xslt.RegexMatch is not { } match)
            return "";
        if (group.IsStringLike)
            return match.Group(group.AsString);

        // A group that has a name answers only to that.
        int number = (int)Math.Clamp(group.AsClampedLong, -1, int.MaxValue);
        return match.IsNamed(number) ? "" : match.Group(number);
    }
}
