# What differs between the services. pod.yaml has what they share.
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-ingestion }
spec:
  replicas: 1
  selector: { matchLabels: &ingestion { app: longevity, service: ingestion } }
  template:
    metadata: { labels: *ingestion }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, ingestion]
          resources: { requests: { cpu: "250m", memory: 4Gi }, limits: { cpu: "2", memory: 4Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-fitting }
spec:
  replicas: 1
  selector: { matchLabels: &fitting { app: longevity, service: fitting } }
  template:
    metadata: { labels: *fitting }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, fitting]
          resources: { requests: { cpu: "250m", memory: 2Gi }, limits: { cpu: "2", memory: 2Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-simulation }
spec:
  selector: { matchLabels: &simulation { app: longevity, service: simulation } }
  template:
    metadata: { labels: *simulation }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, simulation]
          resources: { requests: { cpu: "2", memory: 2Gi }, limits: { cpu: "2", memory: 2Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-valuation }
spec:
  replicas: 1
  selector: { matchLabels: &valuation { app: longevity, service: valuation } }
  template:
    metadata: { labels: *valuation }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, valuation]
          resources: { requests: { cpu: "250m", memory: 4Gi }, limits: { cpu: "2", memory: 4Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-stress }
spec:
  replicas: 1
  selector: { matchLabels: &stress { app: longevity, service: stress } }
  template:
    metadata: { labels: *stress }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, stress]
          resources: { requests: { cpu: "250m", memory: 4Gi }, limits: { cpu: "2", memory: 4Gi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-coordinator }
spec:
  replicas: 1
  selector: { matchLabels: &coordinator { app: longevity, service: coordinator } }
  template:
    metadata: { labels: *coordinator }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, coordinator]
          resources: { requests: { cpu: "250m", memory: 512Mi }, limits: { cpu: "2", memory: 512Mi } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: longevity-reporting }
spec:
  replicas: 2
  selector: { matchLabels: &reporting { app: longevity, service: reporting } }
  template:
    metadata: { labels: *reporting }
    spec:
      containers:
        - name: longevity
          image: longevity
          args: [serve, --services, reporting]
          resources: { requests: { cpu: "250m", memory: 2Gi }, limits: { cpu: "2", memory: 2Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: longevity }
spec:
  selector: { app: longevity, service: reporting }
  ports: [{ name: http, port: 80, targetPort: http }]
