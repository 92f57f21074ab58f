<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-compatibility</artifactId>
  <name>nomdd compatibility test</name>
  <description>Compares each library with the listing of its released API. See docs/compatibility.md.</description>

  <dependencies>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-choco</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-ortools</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
