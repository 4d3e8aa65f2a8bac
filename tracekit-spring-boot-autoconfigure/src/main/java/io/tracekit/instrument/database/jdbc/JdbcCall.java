package io.tracekit.instrument.database.jdbc;

import java.sql.SQLException;

/** A call to the driver. */
interface JdbcCall<T> {

    T call() throws SQLException;
}
