using System.Diagnostics;
using System.Text.RegularExpressions;
using Tests.Cli;

namespace Tests.Docs;

/// <summary>
/// Follows a page as a reader would. A block after a paragraph that ends with <c>`NAME.EXT`:</c> is saved as that
/// file. In a <c>console</c> block each <c>$ xslt40</c> is run, and must print the lines below it.
/// </summary>
public partial class TranscriptTests : ToolFolder
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("tutorial.md")]
    public async Task EachCommandPrintsWhatThePageShows(string page)
    {
        string text = await File.ReadAllTextAsync(Path.Join(AppContext.BaseDirectory, "docs", page));
        int commands = 0;
        foreach (Match block in Block().Matches(text.ReplaceLineEndings("\n")))
        {
            string content = block.Groups["content"].Value;
            if (block.Groups["language"].Value == "console")
            {
                foreach (string[] step in Prompt().Split(content)[1..].Select(step => step.Split('\n', 2)))
                {
                    Assert.Equal(step[1].TrimEnd('\n'), await PrintedBy(step[0]));
                    commands++;
                }
            }
            else if (block.Groups["file"].Success)
            {
                Write(block.Groups["file"].Value, content);
            }
        }
        Assert.NotEqual(0, commands);
        Assert.Equal(Prompt().Count(text), commands);
    }

    [GeneratedRegex(
        @"(`(?<file>[\w-]+\.\w+)`:\n\n)?^```(?<language>\w*)\n(?<content>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\$ xslt40 ", RegexOptions.Multiline)]
    private static partial Regex Prompt();

    /// <summary>Standard error, and then standard output. The arguments have no quotes.</summary>
    private async Task<string> PrintedBy(string arguments)
    {
        using Process tool = Start(arguments.Split(' '));
        string[] printed =
            await Task.WhenAll(tool.StandardError.ReadToEndAsync(), tool.StandardOutput.ReadToEndAsync());
        await tool.WaitForExitAsync();
        return string.Concat(printed).ReplaceLineEndings("\n").TrimEnd('\n');
    }
}
