package org.undercount.core;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The size of this JVM's heap, by which the documented limits on a matrix go. */
public final class Heap {
  private Heap() {}

  /** Returns the size that was asked for. {@link Runtime#maxMemory} depends on the collector. */
  public static long bytes() {
    try {
      return Long.parseLong(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("MaxHeapSize")
              .getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return Runtime.getRuntime().maxMemory();
    }
  }
}
