using TestRunner.Assertions;

namespace TestRunner.Catalogs;

/// <summary>A test case, with the dependencies and the named environments that it inherits.</summary>
internal sealed class TestCase(XElement element, XElement[] inheritedDependencies, XElement[] environments)
{
    public XElement Element => element;

    public string Name { get; } = element.Required("name");

    public Dependencies Dependencies { get; } = new([.. Dependencies.ElementsOf(element), .. inheritedDependencies]);

    /// <summary>The environment, which may be defined in place or referred to by name. Null if there is none.</summary>
    public XElement? Environment => element.Child("environment") is var own && own?.Optional("ref") is { } name
        ? Array.Find(environments, named => named.Optional("name") == name)
            ?? throw new InvalidDataException($"There is no environment named {name}.")
        : own;

    /// <summary>Runs and judges the case. Any exception but the product's own error is a failure.</summary>
    public Verdict Run(CatalogFormat format)
    {
        if (Dependencies.WhyNotApplicable() is { } reason)
            return new Verdict(Status.Skip, reason);
        try
        {
            XElement assertion = element.Child("result")?.Elements().ToArray() is [var only]
                ? only
                : throw new InvalidDataException("The case does not have exactly one assertion as its result.");
            return format.Run(this, outcome => new Judge(outcome).Decide(assertion));
        }
        catch (ProcessingException e)
        {
            return Verdict.Fail($"The case could not be set up or judged: {e.Message}");
        }
        catch (InvalidDataException e)
        {
            return Verdict.Fail(e.Message);
        }
        catch (Exception e)
        {
            return Verdict.Fail($"Crashed: {e}");
        }
    }
}
