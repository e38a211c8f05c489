# The stages that run the grammars. scaling.yaml sets their number.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: wataru-engines
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: engines}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: engines}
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
          args: [serve, "--stages=parse,transfer,realize"]
          envFrom:
            - configMapRef: {name: wataru}
            - secretRef: {name: wataru, optional: true}
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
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
  name: wataru-engines
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: wataru, app.kubernetes.io/component: engines}
