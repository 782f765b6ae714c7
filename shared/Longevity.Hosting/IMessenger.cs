namespace Longevity.Hosting;

/// <summary>A message only wakes a service, and the coordinator finds in the store whatever was not announced.</summary>
internal interface IMessenger
{
    /// <summary>False if the broker is away.</summary>
    Task<bool> TryPublish(object message, CancellationToken cancel);
}

/// <summary>A consumer that can also be called with no bus.</summary>
internal interface IDirectConsumer
{
    Task Handle(object message, CancellationToken cancel);
}
