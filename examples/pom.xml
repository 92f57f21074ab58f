<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-examples</artifactId>
  <packaging>pom</packaging>
  <name>nomdd examples</name>
  <description>Programs to copy from, the command line and the benchmarks. None of them is a library.</description>

  <modules>
    <module>programs</module>
    <module>cli</module>
    <module>benchmarks</module>
    <module>compatibility</module>
    <module>packaging</module>
  </modules>

  <properties>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <profiles>
    <profile>
      <id>maxicp</id>
      <modules>
        <module>maxicp</module>
      </modules>
    </profile>
  </profiles>
</project>
