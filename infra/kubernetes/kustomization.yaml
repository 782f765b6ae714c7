# The services on Kubernetes, beside your own RabbitMQ, MongoDB, Prometheus and KEDA. docs/reference/server.md explains it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [services.yaml, shards.yaml]
patches: [{ path: pod.yaml, target: { kind: Deployment } }]
images: [{ name: longevity, newName: registry.example.com/longevity, newTag: 0.3.0 }]
