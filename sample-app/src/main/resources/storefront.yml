spring:
  application:
    name: storefront
tracekit:
  service-name-mappings:
    127.0.0.1: inventory
