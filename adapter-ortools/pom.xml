<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-ortools</artifactId>
  <name>nomdd for CP-SAT</name>
  <description>Checks, cuts, bounds and hints for the no-overlap constraints of a CP-SAT model.</description>

  <dependencies>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
