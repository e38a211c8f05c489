# kubectl apply -k ops/kubernetes, after setting the image here and the addresses in settings.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - setup.yaml
  - documents.yaml
  - engines.yaml
  - scaling.yaml
images:
  - name: wataru
    newName: registry.example.com/wataru
    newTag: 0.1.0
