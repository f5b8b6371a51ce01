using Xslt.Runtime.Execution;
using Xslt.Runtime.Instructions.Nodes;

namespace Xslt.Runtime.Modes;

/// <summary>What a mode does with an item that no template rule matches (XSLT 4.0 §6.10).</summary>
internal static class BuiltInRules
{
    private static readonly Role Result = new("the result of a built-in template rule", ErrorCode.XTTE0505);

    public static void Apply(Mode mode, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        ModeComponent properties = mode.Component;
        if (!DeepStack.HasRoom(focus.Run, focus.Depth))
        {
            ContinueDeeper(mode, focus, arguments, output);
        }
        else if (properties.ResultType.IsAny)
        {
            Run(mode, focus, arguments, output);
        }
        else
        {
            ItemList items = ItemList.Rent();
            OutputBuilder sequence = OutputBuilder.ForItems(items);
            Run(mode, focus, arguments, sequence);
            sequence.Finish();
            Coercion.To(properties.ResultType).Apply(items.Finish(), Result).Feed(output);
        }
    }

    private static void ContinueDeeper(Mode mode, Context focus, ParameterValues? arguments, OutputBuilder output) =>
        DeepStack.Continue(() => Apply(mode, focus, arguments, output));

    private static void Run(Mode mode, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        Item item = focus.Value.Only;
        ModeComponent properties = mode.Component;
        switch (properties.OnNoMatch)
        {
            case OnNoMatch.TextOnlyCopy when item.IsNode ? item.AsNode.Kind is NodeKind.Text or NodeKind.Attribute : item.IsAtomic:
                output.Text(item.Text);
                break;
            case OnNoMatch.TextOnlyCopy or OnNoMatch.ShallowSkip:
                Descend(mode, focus, properties.OnNoMatch == OnNoMatch.ShallowSkip, arguments, output);
                break;
            case OnNoMatch.DeepSkip when item.IsNode && item.AsNode.Kind == NodeKind.Document:
                mode.ApplyToChildren(focus, item.AsNode, arguments, output);
                break;
            case OnNoMatch.DeepCopy:
                Copying.Deep(item, properties.CopiesNamespaces, output);
                break;
            case OnNoMatch.ShallowCopyAll when item.Kind is ItemKind.Map or ItemKind.Array:
                output.Accept(ShallowCopyAll.Copy(mode, focus, arguments));
                break;
            case OnNoMatch.ShallowCopy or OnNoMatch.ShallowCopyAll
                when Copying.Start(item, properties.CopiesNamespaces, passesNamespaces: true, output):
                Descend(mode, focus, includesAttributes: true, arguments, output);
                Copying.End(item.AsNode, output);
                break;
            case OnNoMatch.Fail:
                throw ErrorCode.XTDE0555.Error($"No template rule in {properties.Description} matches {item}");
        }
    }

    private static void Descend(Mode mode, in Context focus, bool includesAttributes, ParameterValues? arguments, OutputBuilder output)
    {
        Item item = focus.Value.Only;
        if (item.IsNode && item.AsNode.Kind <= NodeKind.Element)
        {
            if (includesAttributes)
                mode.ApplyToAttributes(focus, item.AsNode, arguments, output);
            mode.ApplyToChildren(focus, item.AsNode, arguments, output);
        }
        else if (item.Kind == ItemKind.Array)
        {
            ItemList members = ItemList.Rent();
            foreach (Sequence member in item.AsArray)
                members.AddRange(member);
            mode.Apply(focus, members.Finish(), arguments, output);
        }
    }
}
