<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-packaging</artifactId>
  <packaging>pom</packaging>
  <name>nomdd packaging test</name>
  <description>Installs the jars under target, then builds and runs a separate project against them.</description>

  <properties>
    <!-- A quick build has no sources or Javadoc jars to install. -->
    <quick>false</quick>
    <skipTests>${quick}</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-choco</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-ortools</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <skipInstallation>${skipTests}</skipInstallation>
          <skipInvocation>${skipTests}</skipInvocation>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <settingsFile>src/it/settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <mavenOpts>-XX:TieredStopAtLevel=1 -Daether.offline.protocols=file</mavenOpts>
          <goals>
            <goal>test</goal>
          </goals>
          <extraArtifacts>
            <extraArtifact>org.nomdd:nomdd-core:${project.version}:jar:sources</extraArtifact>
            <extraArtifact>org.nomdd:nomdd-core:${project.version}:jar:javadoc</extraArtifact>
            <extraArtifact>org.nomdd:nomdd-choco:${project.version}:jar:sources</extraArtifact>
            <extraArtifact>org.nomdd:nomdd-choco:${project.version}:jar:javadoc</extraArtifact>
            <extraArtifact>org.nomdd:nomdd-ortools:${project.version}:jar:sources</extraArtifact>
            <extraArtifact>org.nomdd:nomdd-ortools:${project.version}:jar:javadoc</extraArtifact>
          </extraArtifacts>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
