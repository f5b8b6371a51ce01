namespace Tests;

/// <summary>A test that needs the folder that XSLT40_DATA names, and is skipped without it.</summary>
public sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute()
    {
        if (Folder is null)
            Skip = "XSLT40_DATA is not set";
    }

    public static string Folder => Environment.GetEnvironmentVariable("XSLT40_DATA");
}
