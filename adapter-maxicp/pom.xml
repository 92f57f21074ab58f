<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-maxicp</artifactId>
  <name>nomdd for MaxiCP</name>
  <description>No-Overlap as a constraint of the MaxiCP solver.</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.maxicp</groupId>
      <artifactId>maxicp</artifactId>
      <version>0.0.2</version>
      <exclusions>
        <!-- Only MaxiCP's own tests use it, and it is not on Maven Central. -->
        <exclusion>
          <groupId>com.github.aia-uclouvain</groupId>
          <artifactId>solvercheck</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
