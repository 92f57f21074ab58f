<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nomdd</groupId>
    <artifactId>nomdd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nomdd-core</artifactId>
  <name>nomdd core</name>
  <description>Diagrams, filtering, costs and the SPI. Depends on the JDK alone.</description>

  <build>
    <plugins>
      <!-- The test jar carries the SPI's contract test and its brute-force oracle. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Other modules resolve this jar even when tests are not compiled. -->
              <skip>false</skip>
              <includes>
                <include>org/nomdd/testkit/**</include>
                <include>org/nomdd/fixtures/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
