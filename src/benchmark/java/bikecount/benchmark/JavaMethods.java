package bikecount.benchmark;

import bikecount.BikeCountJob;
import bikecount.analysis.estimates.Gaps;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Calls one of the job's Java methods as a user's program would, on a stock session. */
public final class JavaMethods {
  private JavaMethods() {}

  /** Takes read and a source, or mended and a Parquet table. */
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().master("local[*]").getOrCreate();
    Dataset<Row> rows =
        args[0].equals("read")
            ? BikeCountJob.read(spark, args[1])
            : BikeCountJob.mended(spark.read().parquet(args[1]), Gaps.USUAL_MAX_GAP);
    rows.write().format("noop").mode("overwrite").save();
    spark.stop();
  }
}
