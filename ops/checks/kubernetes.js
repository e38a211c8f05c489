// Validates each manifest that the kustomization lists against the schema of its kind.
import { readFileSync } from "node:fs";
import { ScaledObject } from "@kubernetes-models/keda/keda.sh/v1alpha1";
import { Deployment } from "kubernetes-models/apps/v1";
import { Job } from "kubernetes-models/batch/v1";
import { PodDisruptionBudget } from "kubernetes-models/policy/v1";
import { ConfigMap } from "kubernetes-models/v1";
import { parseAllDocuments } from "yaml";

const KINDS = { ConfigMap, Deployment, Job, PodDisruptionBudget, ScaledObject };

function read(file) {
  return parseAllDocuments(readFileSync(`../kubernetes/${file}`, "utf8")).map((document) => {
    if (document.errors.length > 0) throw new Error(`${file}: ${document.errors[0].message}`);
    return document.toJS();
  });
}

for (const file of read("kustomization.yaml")[0].resources) {
  for (const manifest of read(file)) {
    const name = `${file}: ${manifest.kind} ${manifest.metadata.name}`;
    try {
      if (!KINDS[manifest.kind]?.is(manifest)) throw new Error(`no schema for ${manifest.apiVersion}`);
      new KINDS[manifest.kind](manifest).validate();
      console.log(`${name} is valid`);
    } catch (error) {
      console.error(`${name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
}
