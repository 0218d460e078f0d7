package bikecount.io;

import java.util.ArrayList;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Starts tasks that read files by themselves, so that the rows stay off the driver. */
public final class Tasks {
  private Tasks() {}

  /** The numbers from 0 to count - 1, shared among so many tasks. */
  public static JavaRDD<Integer> numbers(SparkSession spark, int count, int tasks) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(new ArrayList<>(IntStream.range(0, count).boxed().toList()), tasks);
  }

  public static JavaRDD<Integer> one(SparkSession spark) {
    return numbers(spark, 1, 1);
  }
}
