using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using LowThrust.Benchmarks;
using Perfolizer.Horology;

// In process, so that a run needs no second build and the peer is timed in the same minute on the same core.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithIterationCount(10);
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault()).WithArtifactsPath(Checkout.PathOf("artifacts/benchmarks"));

if (args is ["peer"])
{
    return PeerComparison.Run(config);
}

var summaries = BenchmarkSwitcher.FromAssembly(typeof(Checkout).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
