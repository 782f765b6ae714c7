# Merged into every Deployment.
apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  template:
    metadata:
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "5080" }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext: { runAsNonRoot: true, runAsUser: 10001, seccompProfile: { type: RuntimeDefault } }
      volumes: [{ name: tmp, emptyDir: { sizeLimit: 64Mi } }]
      containers:
        - name: longevity
          ports: [{ name: http, containerPort: 5080 }]
          env:
            - { name: ASPNETCORE_URLS, value: "http://0.0.0.0:5080" }
            - { name: Longevity__LeastGroupSize, value: "10" }
          envFrom: [{ secretRef: { name: longevity } }]
          volumeMounts: [{ name: tmp, mountPath: /tmp }]
          securityContext: { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: [ALL] } }
          # A restart mends neither the store nor the broker, so only readiness depends on them.
          startupProbe: { httpGet: { path: /health/live, port: http }, periodSeconds: 2, failureThreshold: 60 }
          livenessProbe: { httpGet: { path: /health/live, port: http }, timeoutSeconds: 10, failureThreshold: 6 }
          readinessProbe: { httpGet: { path: /health/ready, port: http }, timeoutSeconds: 5 }
