namespace Longevity.Testing;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path below the folder that an environment variable names. Without it the test is skipped.</summary>
    public static string Outside(string variable, string relative)
    {
        var folder = Environment.GetEnvironmentVariable(variable);
        Assert.SkipWhen(
            string.IsNullOrEmpty(folder),
            $"Set {variable} to run this test; CONTRIBUTING.md says to what."
        );
        return Path.GetFullPath(Path.Combine(folder, relative), Root);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Longevity.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        return folder.FullName;
    }
}
