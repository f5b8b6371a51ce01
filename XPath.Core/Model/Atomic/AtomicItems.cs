namespace XPath.Core.Model.Atomic;

/// <summary>Items whose values are the types of this folder.</summary>
internal static class AtomicItems
{
    extension(Item item)
    {
        /// <summary>The value of an item of any Gregorian type.</summary>
        public XsDateTime AsDateTime => (XsDateTime)item.Boxed!;

        public XsDuration AsDuration => (XsDuration)item.Boxed!;
    }

    extension(XsDecimal value)
    {
        /// <summary>The <c>xs:integer</c> that is left when the fraction is dropped.</summary>
        public Item ToIntegerItem()
        {
            XsDecimal whole = value.Truncate();
            return whole.TryGetLong(out long small) ? small : Item.Integer(whole.Unscaled);
        }
    }
}
