package com.example.outside;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** An error page that changes the status when asked, as Spring Security does where it denies that page. */
@Configuration(proxyBeanMethods = false)
class ErrorPageStatus {

    @Bean
    FilterRegistrationBean<Filter> unavailablePage() {
        FilterRegistrationBean<Filter> page = new FilterRegistrationBean<>((request, response, chain) -> {
            if (request.getParameter("unavailable") == null) {
                chain.doFilter(request, response);
            } else {
                ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            }
        });
        page.setDispatcherTypes(DispatcherType.ERROR);
        return page;
    }
}
