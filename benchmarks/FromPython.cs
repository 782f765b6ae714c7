namespace Longevity.Benchmarks;

internal static class FromPython
{
    public static void Run()
    {
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("LONGEVITY_HMD")))
        {
            Console.WriteLine("Python was not timed: set LONGEVITY_HMD to a folder that holds GBRTENW.");
            return;
        }

        var modules = $"clients/python/src:{Environment.GetEnvironmentVariable("PYTHONPATH")}";
        var program = Path.GetFullPath("bin/longevity");
        Console.Write(
            Shell.Run(
                "env",
                $"PYTHONPATH={modules}",
                $"LONGEVITY_PROGRAM={program}",
                "python3",
                "benchmarks/from_python.py"
            )
        );
    }
}
