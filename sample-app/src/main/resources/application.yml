# Shared by both services. TraceKit needs no setting on a laptop.
server:
  address: 127.0.0.1
spring:
  main:
    banner-mode: "off"
  datasource:
    name: ${spring.application.name}
    generate-unique-name: false
  sql:
    init:
      schema-locations: classpath:${spring.application.name}.sql
logging:
  # The services share one logging system, which would give all lines the first one's name.
  include-application-name: false
management:
  endpoints:
    web:
      exposure:
        include: health, metrics, tracekit
