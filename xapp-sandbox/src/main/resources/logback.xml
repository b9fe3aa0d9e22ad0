<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Standard output is for the URL and for scripts. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- What Hibernate logs it also throws. -->
  <logger name="org.hibernate" level="OFF"/>
  <root level="${xapp.sandbox.log:-WARN}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
