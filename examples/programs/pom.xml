<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-programs</artifactId>
  <name>nomdd example programs</name>
  <description>Short programs to copy from.</description>

  <dependencies>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-choco</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nomdd</groupId>
      <artifactId>nomdd-ortools</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- With -Dprogram=NAME, runs that program once it is compiled. -->
    <profile>
      <id>run</id>
      <activation>
        <property>
          <name>program</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <arguments>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>org.nomdd.examples.${program}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
