#include "fem/output/picture.hpp"

#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPNGWriter.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <limits>

#include "fem/output/file.hpp"

namespace steelproof::fem {
namespace {

/// x and y in pixels, z towards the viewer.
struct Vertex {
  Vec3 at;
  double value;
  double shade = 1;
};

/// Twelve bands of the viridis scale (van der Walt and Smith, public domain), which stays readable
/// in grey and to the colour-blind.
Vec3 colour_of(double value) {
  constexpr Vec3 stops[] = {
      {68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};
  const double place = 1 + std::clamp(std::floor(value * 12), 0.0, 11.0) / 11 * 2.999;
  const int k = static_cast<int>(place);
  return stops[k] + (place - k) * (stops[k + 1] - stops[k]);
}

class Canvas {
 public:
  Canvas(int width, int height)
      : width_(width),
        height_(height),
        depth_(width * height, std::numeric_limits<float>::lowest()) {
    image_->SetDimensions(width, height, 1);
    image_->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
    pixels_ = static_cast<unsigned char*>(image_->GetScalarPointer());
    std::fill_n(pixels_, 3 * width * height, 255);
  }

  void triangle(const Vertex& a, const Vertex& b, const Vertex& c) {
    const Vec3 normal = cross(b.at - a.at, c.at - a.at);
    if (std::abs(normal.z) < 1e-9) return;
    const auto [left, right] = std::minmax({a.at.x, b.at.x, c.at.x});
    const auto [low, high] = std::minmax({a.at.y, b.at.y, c.at.y});
    for (int y = static_cast<int>(std::ceil(low)); y <= high; ++y) {
      for (int x = static_cast<int>(std::ceil(left)); x <= right; ++x) {
        const Vec3 offset = Vec3{1.0 * x, 1.0 * y, 0} - a.at;
        const double u = cross(offset, c.at - a.at).z / normal.z;
        const double v = cross(b.at - a.at, offset).z / normal.z;
        if (u < -1e-9 || v < -1e-9 || u + v > 1 + 1e-9) continue;
        const double w = 1 - u - v;
        plot(x, y, w * a.at.z + u * b.at.z + v * c.at.z,
             std::round(32 * (w * a.shade + u * b.shade + v * c.shade)) / 32 *
                 colour_of(w * a.value + u * b.value + v * c.value));
      }
    }
  }

  void line(const Vec3& from, const Vec3& to) {
    constexpr double lift = 2;  // in front of the surface that it lies on
    const int steps =
        1 + static_cast<int>(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)));
    for (int k = 0; k <= steps; ++k) {
      const Vec3 p = from + 1.0 * k / steps * (to - from);
      plot(static_cast<int>(std::lround(p.x)), static_cast<int>(std::lround(p.y)), p.z + lift,
           {30, 35, 55});
    }
  }

  void save(const std::filesystem::path& file) {
    vtkNew<vtkPNGWriter> writer;
    writer->SetInputData(image_);
    writer->SetCompressionLevel(2);
    writer->WriteToMemoryOn();
    writer->Write();
    write_file(file, {reinterpret_cast<const char*>(writer->GetResult()->GetPointer(0)),
                      static_cast<std::size_t>(writer->GetResult()->GetNumberOfValues())});
  }

 private:
  void plot(int x, int y, double z, const Vec3& colour) {
    if (x < 0 || y < 0 || x >= width_ || y >= height_ || z < depth_[y * width_ + x]) return;
    depth_[y * width_ + x] = static_cast<float>(z);
    for (int c = 0; c < 3; ++c) {
      pixels_[3 * (y * width_ + x) + c] = static_cast<unsigned char>(std::min(colour[c], 255.0));
    }
  }

  int width_;
  int height_;
  std::vector<float> depth_;
  vtkNew<vtkImageData> image_;
  unsigned char* pixels_;
};

void light_cell(Vertex* v, int n) {
  const Vec3 light = unit(Vec3{-0.4, 0.5, 1});
  const auto slope = [&](int k, int place, int step) {
    return v[place < n - 1 ? k + step : k].at - v[place > 0 ? k - step : k].at;
  };
  for (int k = 0; k < n * n; ++k) {
    v[k].shade =
        0.6 + 0.45 * std::abs(dot(unit(cross(slope(k, k % n, 1), slope(k, k / n, n))), light));
  }
}

/// Each cell, and each face of a brick, as n by n vertices, in the viewer's axes but not yet in
/// pixels.
std::vector<Vertex> sample(const Grid& grid, int n, const Field& displacement, const Field& colour,
                           const PictureSettings& settings) {
  const Vec3 towards = unit(settings.view);
  const Vec3 right =
      unit(cross(std::abs(towards.z) < 0.99 ? Vec3{0, 0, 1} : Vec3{0, 1, 0}, towards));
  const Vec3 up = cross(towards, right);
  Field place = position_field(grid);
  for (std::size_t i = 0; i < place.values.size(); ++i) {
    place.values[i] += settings.magnification * displacement.values[i];
  }
  std::vector<Sheet> sheets;
  for (std::size_t cell = 0; cell < grid.cells().size(); ++cell)
    sheets.push_back(cell_sheet(grid, cell));
  for (std::size_t face = 0; face < 6 * grid.bricks().size(); ++face) {
    sheets.push_back(
        brick_sheet(grid, face / 6, face / 2 % 3, face % 2 * grid.solid_basis().degree));
  }
  const Basis* basis = nullptr;
  std::vector<Basis::Row> shape(n);
  std::vector<Basis::Row> tint(n);
  std::vector<Vertex> vertices;
  for (const Sheet& sheet : sheets) {
    for (int i = 0; i < n && basis != sheet.basis; ++i) {
      shape[i] = weights_at(*sheet.basis, i / (n - 1.0), true);
      tint[i] = weights_at(*sheet.basis, i / (n - 1.0), colour.smooth);
    }
    basis = sheet.basis;
    for (int k = 0; k < n * n; ++k) {
      Vec3 p;
      for (int c = 0; c < 3; ++c) p[c] = place.at(sheet, shape[k % n], shape[k / n], c);
      const double value = colour.at(sheet, tint[k % n], tint[k / n], 0);
      vertices.push_back(
          {{dot(p, right), dot(p, up), dot(p, towards)}, value / settings.full_colour});
    }
  }
  return vertices;
}

}  // namespace

Field magnitude(const Field& vectors) {
  Field lengths{vectors.name, 1, {}, vectors.smooth};
  const auto& v = vectors.values;
  for (std::size_t i = 0; i < v.size(); i += 3)
    lengths.values.push_back(norm(Vec3{v[i], v[i + 1], v[i + 2]}));
  return lengths;
}

double magnification_for(const Grid& grid, const Field& displacement, double share) {
  std::array<double, 3> extent{};
  for (int c = 0; c < 3; ++c) {
    const auto [low, high] =
        std::ranges::minmax(grid.nodes(), {}, [c](const Vec3& p) { return p[c]; });
    extent[c] = high[c] - low[c];
  }
  std::ranges::sort(extent);
  const double largest = std::ranges::max(magnitude(displacement).values);
  return largest > 0 ? share * extent[1] / largest : 1;
}

void write_picture(const std::filesystem::path& file, const Grid& grid, const Field& displacement,
                   const Field& colour, const PictureSettings& settings) {
  const int n = grid.cells().size() + grid.bricks().size() < 100 ? 2 * grid.basis().degree + 1
                                                                 : grid.basis().degree + 3;
  std::vector<Vertex> vertices = sample(grid, n, displacement, colour, settings);
  const auto [left, right] =
      std::ranges::minmax(vertices, {}, [](const Vertex& v) { return v.at.x; });
  const auto [low, high] =
      std::ranges::minmax(vertices, {}, [](const Vertex& v) { return v.at.y; });
  constexpr int margin = 8;
  const double scale = std::min((settings.width - 2 * margin) / (right.at.x - left.at.x),
                                (settings.most_height - 2 * margin) / (high.at.y - low.at.y));
  const Vec3 shift = {(settings.width - scale * (left.at.x + right.at.x)) / 2,
                      margin - scale * low.at.y, 0};
  Canvas canvas(settings.width, static_cast<int>(scale * (high.at.y - low.at.y)) + 2 * margin);
  for (Vertex& vertex : vertices) vertex.at = scale * vertex.at + shift;

  for (std::size_t first = 0; first < vertices.size(); first += n * n) {
    Vertex* v = &vertices[first];
    light_cell(v, n);
    for (int k = 0; k < n * (n - 1); ++k) {
      if (k % n == n - 1) continue;
      canvas.triangle(v[k], v[k + 1], v[k + n + 1]);
      canvas.triangle(v[k], v[k + n + 1], v[k + n]);
    }
    for (const auto& [start, step] : {std::pair{0, 1}, {n * (n - 1), 1}, {0, n}, {n - 1, n}}) {
      for (int i = 0; i + 1 < n; ++i)
        canvas.line(v[start + i * step].at, v[start + (i + 1) * step].at);
    }
  }
  canvas.save(file);
}

}  // namespace steelproof::fem
