package dev.backslash.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.backslash.matrix.SparseMatrix;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The rules that every exported type follows. */
class SurfaceTest {
    private static final List<Class<?>> TYPES = Exported.types();

    @Test
    void noTypeCanBeExtendedAndNoFieldChanged() {
        assertTrue(TYPES.contains(SparseMatrix.Builder.class));
        for (Class<?> type : TYPES) {
            assertTrue(
                    Modifier.isFinal(type.getModifiers()) || type.isInterface() || type.getConstructors().length == 0,
                    type.getName());
            for (Field field : type.getFields()) {
                assertTrue(
                        Modifier.isFinal(field.getModifiers())
                                && !field.getType().isArray(),
                        field.toString());
            }
        }
    }

    @Test
    void noParameterIsABoolean() {
        for (Class<?> type : TYPES) {
            for (Method method : type.getMethods()) {
                assertFalse(
                        method.getDeclaringClass() == type
                                && List.of(method.getParameterTypes()).contains(boolean.class),
                        method.toString());
            }
        }
    }

    @Test
    void optionsAndResultsFollowOnePattern() throws ReflectiveOperationException {
        for (Class<?> type : TYPES) {
            if (type.getSimpleName().matches(".*(Options|Result)")) {
                assertEquals(0, type.getConstructors().length, type.getName());
                assertFalse(type.isRecord(), type.getName());
                assertEquals(type, type.getMethod("toString").getDeclaringClass());
            }
            if (type.getSimpleName().endsWith("Options")) {
                assertTrue(type.getMethod("defaults").invoke(null).toString().startsWith(type.getSimpleName() + "["));
            }
        }
    }

    @Test
    void everythingExportedHasAComment() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> bare = new ArrayList<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            List<Path> sources = TYPES.stream().map(Exported::source).distinct().toList();
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                findBare(
                        Trees.instance(task),
                        new TreePath(new TreePath(unit), unit.getTypeDecls().getFirst()),
                        bare);
            }
        }
        assertEquals(List.of(), bare);
    }

    /** An overriding method inherits its comment. */
    private static void findBare(Trees trees, TreePath path, List<String> bare) {
        ModifiersTree modifiers = switch (path.getLeaf()) {
            case ClassTree type -> type.getModifiers();
            case MethodTree method -> method.getModifiers();
            case VariableTree field -> field.getModifiers();
            default -> null;
        };
        boolean isPublic = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
                || (modifiers != null && modifiers.getFlags().contains(javax.lang.model.element.Modifier.PUBLIC));
        if (!isPublic || modifiers.getAnnotations().toString().contains("@Override")) {
            return;
        }
        if (trees.getDocComment(path) == null) {
            bare.add(path.getCompilationUnit().getSourceFile().getName() + ": " + path.getLeaf());
        }
        if (path.getLeaf() instanceof ClassTree type) {
            type.getMembers().forEach(member -> findBare(trees, new TreePath(path, member), bare));
        }
    }
}
