# Creates the topics, then publishes the first pack. Delete the finished Job to run it again.
apiVersion: batch/v1
kind: Job
metadata:
  name: wataru-setup
spec:
  template:
    spec:
      restartPolicy: OnFailure
      # Else a Service named wataru would set WATARU_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - {name: state, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
      initContainers:
        - name: topics
          image: wataru
          args: [topics, create]
          envFrom:
            - configMapRef: {name: wataru}
            - secretRef: {name: wataru, optional: true}
          resources:
            requests: {cpu: "500m", memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/wataru}
            - {name: tmp, mountPath: /tmp}
      containers:
        - name: pack
          image: wataru
          args: [pack, publish, starter]
          envFrom:
            - configMapRef: {name: wataru}
            - secretRef: {name: wataru, optional: true}
          resources:
            requests: {cpu: "500m", memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/wataru}
            - {name: tmp, mountPath: /tmp}
