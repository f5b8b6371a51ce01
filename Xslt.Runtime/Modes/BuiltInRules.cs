using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Nodes;

namespace Xslt.Runtime.Modes;

/// <summary>What a mode does with an item that no template rule matches (XSLT 4.0 §6.10).</summary>
internal static class BuiltInRules
{
    public static void Apply(Mode mode, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        if (DeepStack.HasRoom(focus.Run.Limits, focus.Depth))
            Run(mode, focus, arguments, output);
        else
            ContinueDeeper(mode, focus, arguments, output);
    }

    private static void ContinueDeeper(Mode mode, Context focus, ParameterValues? arguments, OutputBuilder output) =>
        DeepStack.Continue(() => Apply(mode, focus, arguments, output));

    private static void Run(Mode mode, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        Item item = focus.Value.Only;
        ModeProperties properties = mode.Component.Properties;
        switch (properties.OnNoMatch)
        {
            case OnNoMatch.TextOnlyCopy
                when item.IsNode ? item.AsNode.Kind is NodeKind.Text or NodeKind.Attribute : item.IsAtomic:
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
            case OnNoMatch.ShallowCopy or OnNoMatch.ShallowCopyAll when item.Kind is ItemKind.Map or ItemKind.Array:
                CopyContainer(mode, focus, arguments, output);
                break;
            case OnNoMatch.ShallowCopy or OnNoMatch.ShallowCopyAll
                when Copying.Start(item, properties.CopiesNamespaces, passesNamespaces: true, output):
                Copying.PreserveContent(item.AsNode, output);
                Descend(mode, focus, includesAttributes: true, arguments, output);
                Copying.End(item.AsNode, output);
                break;
            case OnNoMatch.Fail:
                throw ErrorCode.XTDE0555.Error($"No template rule in {mode.Component.Description} matches {item}");
        }
    }

    /// <summary>No instruction is running, so an error belongs to the mode.</summary>
    private static void CopyContainer(Mode mode, in Context focus, ParameterValues? arguments, OutputBuilder output)
    {
        Item item = focus.Value.Only;
        bool isWhole = mode.Component.Properties.OnNoMatch == OnNoMatch.ShallowCopy;
        if (isWhole && item.IsSame(focus.Xslt.Transformation.GlobalContextItem))
            IdleRules.WarnOfWholeCopy(mode.Component, focus.Run);
        try
        {
            output.Accept(isWhole ? item : ShallowCopyAll.Copy(mode, focus, arguments));
        }
        catch (ProcessingException error) when (error.Locate(mode.Component.Location))
        {
            throw;
        }
    }

    private static void Descend(
        Mode mode, in Context focus, bool includesAttributes, ParameterValues? arguments, OutputBuilder output)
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
