# Needs KEDA. A lagThreshold is the backlog that one pod should have; the largest demand wins.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: wataru-engines
spec:
  scaleTargetRef:
    name: wataru-engines
  minReplicaCount: 1
  # WATARU_PARTITIONS / WATARU_THREADS. Further pods would only split the same partitions.
  maxReplicaCount: 6
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Each change costs a rebalance, and a new pod starts cold.
        scaleDown:
          stabilizationWindowSeconds: 600
          policies:
            - {type: Pods, value: 1, periodSeconds: 120}
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: WATARU_BOOTSTRAP_SERVER
        consumerGroup: wataru.parse
        topic: wataru.sentences
        offsetResetPolicy: earliest
        lagThreshold: "200"
    - type: kafka
      metadata:
        bootstrapServersFromEnv: WATARU_BOOTSTRAP_SERVER
        consumerGroup: wataru.transfer
        topic: wataru.parses
        offsetResetPolicy: earliest
        lagThreshold: "600"
    - type: kafka
      metadata:
        bootstrapServersFromEnv: WATARU_BOOTSTRAP_SERVER
        consumerGroup: wataru.realize
        topic: wataru.hypotheses
        offsetResetPolicy: earliest
        lagThreshold: "1000"
