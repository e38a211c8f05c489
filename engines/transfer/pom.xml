<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wataru</groupId>
    <artifactId>wataru</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>wataru-transfer</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-semantics</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-statistics</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-hpsg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-text</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wataru</groupId>
      <artifactId>wataru-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
