# The light stages, which cut documents into sentences and join the answers.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: wataru-documents
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: documents}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: documents}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      terminationGracePeriodSeconds: 60
      # Else a Service named wataru would set WATARU_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - {name: state, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
      containers:
        - name: wataru
          image: wataru
          args: [serve, "--stages=split,select,assemble"]
          envFrom:
            - configMapRef: {name: wataru}
            - secretRef: {name: wataru, optional: true}
          resources:
            requests: {cpu: "500m", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/wataru}
            - {name: tmp, mountPath: /tmp}
          ports:
            - {name: http, containerPort: 8080}
          # A new pod first reads the rules topic, which holds every published pack.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: wataru-documents
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: documents}
