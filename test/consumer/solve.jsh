import dev.backslash.matrix.*
import dev.backslash.norm.Norms
import dev.backslash.solve.Solve
var a = Gallery.poisson(100)
var b = Matrices.ones(a.rows(), 1)
var f = Solve.decomposition(a)
var residual = Norms.norm(b.minus(a.times(f.solve(b))))
System.out.println(residual < 1e-9 ? "solved by " + f.method() : "the residual is " + residual)
/exit
