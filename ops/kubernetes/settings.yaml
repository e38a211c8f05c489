# Passwords go in a Secret named wataru, whose keys are variables too. See docs/deployment.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: wataru
data:
  WATARU_BOOTSTRAP_SERVER: kafka:9092
  WATARU_SCHEMA_REGISTRY: http://schema-registry:8081
  WATARU_PARTITIONS: "12"
  WATARU_REPLICATION_FACTOR: "3"
  WATARU_THREADS: "2"
