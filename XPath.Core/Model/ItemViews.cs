using XPath.Core.Model.Collections;

namespace XPath.Core.Model;

/// <summary>The items that are objects of their own. The caller must have looked at the item's kind.</summary>
internal static class ItemViews
{
    extension(Item item)
    {
        public FunctionItem AsFunction => (FunctionItem)item.Reference!;

        public MapItem AsMap => (MapItem)item.Reference!;

        public ArrayItem AsArray => (ArrayItem)item.Reference!;

        public JNode AsJNode => (JNode)item.Reference!;
    }
}
