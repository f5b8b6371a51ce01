namespace Benchmarks.Inputs;

/// <summary>Generates a UBL invoice that meets the rules of EN 16931. Each line is two items at 10 euros.</summary>
internal static class Invoice
{
    private const string Schemas = "urn:oasis:names:specification:ubl:schema:xsd:";
    private const string Vat = "<cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>";
    private const string StandardRate = "<cbc:ID>S</cbc:ID><cbc:Percent>25</cbc:Percent>" + Vat;

    public static IEnumerable<string> Xml(int lines) => Enumerable.Range(1, lines).Select(Line).Prepend($"""
        <Invoice xmlns="{Schemas}Invoice-2" xmlns:cac="{Schemas}CommonAggregateComponents-2"
            xmlns:cbc="{Schemas}CommonBasicComponents-2">
          <cbc:CustomizationID>urn:cen.eu:en16931:2017</cbc:CustomizationID>
          <cbc:ID>2026-{lines}</cbc:ID>
          <cbc:IssueDate>2026-01-15</cbc:IssueDate>
          <cbc:DueDate>2026-02-15</cbc:DueDate>
          <cbc:InvoiceTypeCode>380</cbc:InvoiceTypeCode>
          <cbc:DocumentCurrencyCode>EUR</cbc:DocumentCurrencyCode>
          <cac:AccountingSupplierParty>{Party("Seller", "DK")}</cac:AccountingSupplierParty>
          <cac:AccountingCustomerParty>{Party("Buyer", "SE")}</cac:AccountingCustomerParty>
          <cac:TaxTotal>
            {Amount("TaxAmount", 5 * lines)}
            <cac:TaxSubtotal>
              {Amount("TaxableAmount", 20 * lines)}{Amount("TaxAmount", 5 * lines)}
              <cac:TaxCategory>{StandardRate}</cac:TaxCategory>
            </cac:TaxSubtotal>
          </cac:TaxTotal>
          <cac:LegalMonetaryTotal>
            {Amount("LineExtensionAmount", 20 * lines)}{Amount("TaxExclusiveAmount", 20 * lines)}
            {Amount("TaxInclusiveAmount", 25 * lines)}{Amount("PayableAmount", 25 * lines)}
          </cac:LegalMonetaryTotal>
        """).Append("</Invoice>");

    private static string Amount(string name, int euros) => $"""<cbc:{name} currencyID="EUR">{euros}.00</cbc:{name}>""";

    private static string Party(string name, string country) => $"""
        <cac:Party>
          <cac:PostalAddress>
            <cac:Country><cbc:IdentificationCode>{country}</cbc:IdentificationCode></cac:Country>
          </cac:PostalAddress>
          <cac:PartyTaxScheme><cbc:CompanyID>{country}00000000</cbc:CompanyID>{Vat}</cac:PartyTaxScheme>
          <cac:PartyLegalEntity><cbc:RegistrationName>{name}</cbc:RegistrationName></cac:PartyLegalEntity>
        </cac:Party>
        """;

    private static string Line(int id) => $"""
          <cac:InvoiceLine>
            <cbc:ID>{id}</cbc:ID>
            <cbc:InvoicedQuantity unitCode="C62">2</cbc:InvoicedQuantity>
            {Amount("LineExtensionAmount", 20)}
            <cac:Item>
              <cbc:Name>Part {id}</cbc:Name>
              <cac:ClassifiedTaxCategory>{StandardRate}</cac:ClassifiedTaxCategory>
            </cac:Item>
            <cac:Price>{Amount("PriceAmount", 10)}</cac:Price>
          </cac:InvoiceLine>
        """;
}
