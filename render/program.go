package render

import (
	"cmp"
	"fmt"
	"path"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
	"maquette/shaders"
)

// program is a linked set of shaders. Its setters act on the program in use.
type program struct {
	name     uint32
	uniforms map[string]int32
}

var shaderStages = map[string]uint32{".vert": gl.VERTEX_SHADER, ".frag": gl.FRAGMENT_SHADER, ".comp": gl.COMPUTE_SHADER}

// program compiles and links files of package shaders.
func (o *objects) program(defines []string, files ...string) program {
	p := program{gl.CreateProgram(), map[string]int32{}}
	o.releases = append(o.releases, func() { gl.DeleteProgram(p.name) })
	o.err = cmp.Or(o.err, p.build(defines, files))
	return p
}

func (p program) build(defines, files []string) error {
	var succeeded int32
	var log [4096]byte
	for _, file := range files {
		source, err := shaders.Source(file, defines...)
		if err != nil {
			return err
		}
		shader := gl.CreateShader(shaderStages[path.Ext(file)])
		text, free := gl.Strs(source + "\x00")
		gl.ShaderSource(shader, 1, text, nil)
		free()
		gl.CompileShader(shader)
		gl.AttachShader(p.name, shader)
		gl.DeleteShader(shader) // it lasts as long as the program does
		if gl.GetShaderiv(shader, gl.COMPILE_STATUS, &succeeded); succeeded == gl.FALSE {
			gl.GetShaderInfoLog(shader, int32(len(log)), nil, &log[0])
			return fmt.Errorf("the graphics driver cannot compile %s: %s", file, gl.GoStr(&log[0]))
		}
	}
	gl.LinkProgram(p.name)
	if gl.GetProgramiv(p.name, gl.LINK_STATUS, &succeeded); succeeded == gl.FALSE {
		gl.GetProgramInfoLog(p.name, int32(len(log)), nil, &log[0])
		return fmt.Errorf("the graphics driver cannot link %v: %s", files, gl.GoStr(&log[0]))
	}
	return nil
}

func (p program) use() { gl.UseProgram(p.name) }

func (p program) uniform(name string) int32 {
	location, known := p.uniforms[name]
	if !known {
		location = gl.GetUniformLocation(p.name, gl.Str(name+"\x00"))
		p.uniforms[name] = location
	}
	return location
}

func (p program) setInt(name string, i int)         { gl.Uniform1i(p.uniform(name), int32(i)) }
func (p program) setFloat(name string, x float32)   { gl.Uniform1f(p.uniform(name), x) }
func (p program) setVec2(name string, v geom.Vec2)  { gl.Uniform2f(p.uniform(name), v.X, v.Y) }
func (p program) setVec3(name string, v geom.Vec3)  { gl.Uniform3f(p.uniform(name), v.X, v.Y, v.Z) }
func (p program) setVec4(name string, v [4]float32) { gl.Uniform4fv(p.uniform(name), 1, &v[0]) }

func (p program) setBool(name string, on bool) {
	if p.setInt(name, 0); on {
		p.setInt(name, 1)
	}
}

func (p program) setMat3(name string, m geom.Mat3) {
	gl.UniformMatrix3fv(p.uniform(name), 1, false, &m.X.X)
}

func (p program) setTransform(name string, t transform) {
	gl.UniformMatrix4fv(p.uniform(name), 1, true, &t[0][0])
}

func (p program) setTexture(name string, unit int, s *sheet) {
	gl.ActiveTexture(gl.TEXTURE0 + uint32(unit))
	gl.BindTexture(gl.TEXTURE_2D, s.texture)
	gl.ActiveTexture(gl.TEXTURE0)
	p.setInt(name, unit)
}
