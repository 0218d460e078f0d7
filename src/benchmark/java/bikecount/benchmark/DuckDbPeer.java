package bikecount.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * DuckDB writing the same partitioned Parquet, with no checks. It drops the rows without a total,
 * since Spark, which checks the result, cannot read DuckDB's small files if they hold a null.
 */
public final class DuckDbPeer {
  private DuckDbPeer() {}

  /** Takes the source and the target. */
  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          COPY (
            SELECT "Numéro de boucle" AS loop_number, "Libellé" AS label, "Total"::INT AS total,
              "Date formatée"::DATE AS date, "Vacances" AS holiday_name
            FROM read_csv('%s', delim = ';', header = true, all_varchar = true)
            WHERE "Probabilité de présence d'anomalies" IS NULL AND "Total" IS NOT NULL
            ORDER BY date
          ) TO '%s' (FORMAT parquet, PARTITION_BY (date))
          """
              .formatted(args[0].replace("'", "''"), args[1].replace("'", "''")));
    }
  }
}
