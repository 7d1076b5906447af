<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Messages quote feeds and requests, so control characters are replaced: no text can forge a line. -->
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %replace(%msg){'[\p{Cc}\p{Zl}\p{Zp}]', ' '}%n%replace(%ex){'[\x00-\x08\x0B-\x1F]', ' '}%nopex</pattern>
    </encoder>
  </appender>

  <logger name="io.epistream" level="INFO"/>
  <!-- Kafka logs each retry and each routine recovery as an error with a stack trace. What matters to an operator is
       reported by epistream itself; the verbose option turns these on. -->
  <logger name="org.apache.kafka" level="OFF"/>
  <logger name="kafka" level="OFF"/>
  <logger name="state.change" level="OFF"/>
  <logger name="io.micronaut.http.server.netty.NettyHttpServer" level="OFF"/>
  <logger name="io.micronaut.management.health" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
