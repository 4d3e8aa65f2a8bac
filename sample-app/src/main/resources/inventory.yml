spring:
  application:
    name: inventory
