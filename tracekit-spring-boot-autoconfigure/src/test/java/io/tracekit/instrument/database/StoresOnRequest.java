package io.tracekit.instrument.database;

import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Keeps a test application that names no Redis or MongoDB server from connecting to their default ports. */
class StoresOnRequest implements AutoConfigurationImportFilter, EnvironmentAware {

    private Environment environment;

    @Override
    public void setEnvironment(Environment environment) {
        this.environment = environment;
    }

    @Override
    public boolean[] match(String[] names, AutoConfigurationMetadata metadata) {
        boolean[] wanted = new boolean[names.length];
        for (int i = 0; i < names.length; i++) {
            String name = String.valueOf(names[i]);
            wanted[i] = (!name.contains(".redis.") || environment.containsProperty("spring.data.redis.port"))
                    && (!name.contains(".mongo.") || environment.containsProperty("spring.data.mongodb.uri"));
        }
        return wanted;
    }
}
