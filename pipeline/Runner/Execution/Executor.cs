using Exceed.Runner.Graph;

namespace Exceed.Runner.Execution;

/// <summary>
/// Does a stage's work. The scheduler has already decided that it must run, taken its key's lock, and made a folder
/// for it to write in.
/// </summary>
/// <param name="started">To be called when the job stops waiting and starts working.</param>
public delegate Task Executor(Job job, Action started, CancellationToken cancellation);
