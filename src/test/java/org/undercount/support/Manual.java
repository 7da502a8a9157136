package org.undercount.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.undercount.manual.Block;
import org.undercount.manual.Page;

/** Runs the manual's Java examples as they are printed. */
public final class Manual {
  private Manual() {}

  /** Compiles the class of that name in the scratch folder, and calls its one static method. */
  public static Object run(String name, Path scratch, Object... arguments)
      throws IOException, ReflectiveOperationException {
    String source =
        Page.all().stream()
            .flatMap(page -> page.blocks().stream())
            .filter(block -> block.kind() == Block.Kind.JAVA)
            .map(Block::text)
            .filter(code -> code.contains("class " + name))
            .findFirst()
            .orElseThrow();
    Path file = Files.writeString(scratch.resolve(name + ".java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, Manual.class.getClassLoader())) {
      Method method = loader.loadClass(name).getDeclaredMethods()[0];
      return method.invoke(null, arguments);
    }
  }
}
